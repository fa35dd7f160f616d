"""Pictures and sentences that the lessons on graphs share."""
