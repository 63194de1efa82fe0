"""Running the pipeline on other machines, through RabbitMQ.

A Celery task invites a worker to a run. The worker then takes batches from the publisher, through queues
that end with their connections. So the publisher alone knows what is done, and the broker keeps nothing.
"""
