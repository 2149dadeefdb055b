"""Many models: finding them, checking each in a worker process, and a summary over all.

Only a worker imports the pipeline, so that the command starts fast and outlives whatever a model does to the parser.
"""
