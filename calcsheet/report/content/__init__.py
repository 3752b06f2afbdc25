"""Decides what a report prints: digits, remarks, verdicts and the order of parts. No markup."""
