"""What people do, and who may do it. Every action takes a Context first, and checks its rights.

To follow a record on its way, read `context`, `importing.imports` and `publishing.publish`.
"""
