"""Why a proof cannot be attempted."""


class ProverError(Exception):
    """A proof file is malformed, or Why3 or Z3 cannot do its part."""


class SubsetError(ProverError):
    """The Python source has something whose meaning the translation does not cover."""
