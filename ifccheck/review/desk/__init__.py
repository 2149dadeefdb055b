"""The work on the open model, inside the worker process.

`serving` takes the server's calls to the `Desk` in `actions`. That keeps the results up to date in `checking`, words
them in `views` and `listing`, and hands on to `corrections`, `trying` and `meeting`.
"""
