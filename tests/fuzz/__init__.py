"""The hunt behind `.ci/fuzz`. See "Fuzzing" in impl/docs/audit.md."""
