"""A problem and its worked solution as HTML, for a web page or for a learning system.

    [views] = paper_views(exam, record, [variant], WEB)
    page = [problem_html(view, WEB, box) + solution_html(view, WEB) for view in views]

A page made with WEB holds no script and no style attribute. It needs `stylesheet` and `maths_font`, and nothing else.
"""

from examsmith.render.html.fragments import problem_html, solution_html, statement_html
from examsmith.render.html.markup import WEB, Html
from examsmith.render.html.styles import maths_font, stylesheet

__all__ = ["WEB", "Html", "maths_font", "problem_html", "solution_html", "statement_html", "stylesheet"]
