"""The class report: one HTML page with no script, which loads nothing. It is for the teacher alone."""

from examsmith.render.report.page import report_html
from examsmith.render.report.warnings import agreement_warnings

__all__ = ["agreement_warnings", "report_html"]
