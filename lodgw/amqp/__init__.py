"""The command API on RabbitMQ."""
