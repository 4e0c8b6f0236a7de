"""Settings for nbgrader, read by its own commands and by `solvarme release`."""

from nbgrader.converters import GenerateAssignment

c = get_config()  # noqa: F821

c.CourseDirectory.course_id = "solvarme"
c.CourseDirectory.source_directory = "solutions"
c.CourseDirectory.release_directory = "exercises"

c.GenerateAssignment.preprocessors = [
    *GenerateAssignment.preprocessors.default(),
    "solvarme_lib.teaching.material.release.RecordGradedCells",
]
