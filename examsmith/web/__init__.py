"""The web server: students hand in answers and read their results, and the teacher runs the sitting.

Each page is a function from a `Visit` to a response, declared with who may call it and where it runs.
"""
