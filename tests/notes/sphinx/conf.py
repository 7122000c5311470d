"""Sphinx with MyST and Furo."""

from pygments.lexers.special import TextLexer
from sphinx.highlighting import lexers

extensions = ["myst_parser"]
html_theme = "furo"
html_js_files = ["https://example.edu/alphagamma/alphagamma.js"]
lexers["alphagamma"] = TextLexer()
