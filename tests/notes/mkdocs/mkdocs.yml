site_name: Notes
theme: { name: mkdocs, highlightjs: false }
extra_javascript: [https://example.edu/alphagamma/alphagamma.js]
