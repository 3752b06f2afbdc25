"""Records a calculation as it is written: the tracer, its ledger, and each family of steps."""
