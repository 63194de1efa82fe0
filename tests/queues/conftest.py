from contextlib import closing

import pytest

from tests.support.rabbitmq import Line, own_queues


@pytest.fixture
def rabbit(tmp_path):
    with own_queues(tmp_path) as rabbit:
        yield rabbit


@pytest.fixture
def line(rabbit):
    with closing(Line()) as line:
        yield line
