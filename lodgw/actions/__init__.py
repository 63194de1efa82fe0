"""What people do, and who may do it. Every action takes a Context first, and checks its rights."""
