"""nbgrader's exchange on the class server."""

import os
from pathlib import Path

from solvarme_lib.teaching.material.workspace import DEFAULT_FOLDER

c = get_config()  # noqa: F821

c.CourseDirectory.course_id = "solvarme"
c.Exchange.root = os.environ["SOLVARME_EXCHANGE"]
c.Exchange.assignment_dir = str(Path(DEFAULT_FOLDER, "exercises").expanduser())
c.ExchangeFactory.collect = "solvarme_lib.teaching.exchange.CollectByOwner"
c.ExchangeFactory.release_feedback = "solvarme_lib.teaching.exchange.ReleaseWhatHasReceipts"
