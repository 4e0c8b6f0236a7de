"""What grading leaves behind: the records, the feedback and the report."""
