"""A saved attempt names only its challenge and seed, so the start of a puzzle must never change."""

import hashlib
import json
from pathlib import Path

import pytest

from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario.wording import field_texts

PINNED = json.loads(Path(__file__).with_name("puzzles.json").read_text())


def fingerprint(challenge):
    starts = (challenge.start(seed) for seed in (0, 1, 2, 987654))
    rows = [[op.op, *field_texts(op, s.clock).values()] for s in starts for op in s.operations]
    return hashlib.sha256(json.dumps(rows).encode()).hexdigest()[:16]


@pytest.mark.parametrize("slug", [slug for slug, lesson in LESSONS.items() if lesson.challenge])
def test_seeded_puzzles_start_as_they_always_did(slug):
    challenge = LESSONS[slug].challenge
    assert fingerprint(challenge) == PINNED[challenge.id]
