"""The audit trail: checking a report against its own record, and the program against published results."""
