"""`ifccheck review`: a local page on which people answer questions, try changes and run the meeting. Internal.

The server (`server`, `guard`, `routes`) holds one `session`, whose `workspace` says where its files are. The model lies
in a `worker` process, where the package `desk` does all the work on it. The page itself is in static/.
"""
