import asyncio
from concurrent.futures import ThreadPoolExecutor

import pytest

from .classroom import student
from .driver import serving

pytestmark = pytest.mark.slow


def test_a_class_that_meets_a_fresh_server_all_at_once_is_served_and_kept_apart():
    answers = []

    async def arrive(url):
        await asyncio.gather(*(student(url, i, 0, answers, (0, 0.05)) for i in range(15)))

    # Playwright may have an event loop running in this thread.
    with serving() as url, ThreadPoolExecutor() as thread:
        thread.submit(asyncio.run, arrive(url)).result()
    assert len(answers) == 15
