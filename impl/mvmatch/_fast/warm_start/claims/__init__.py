"""The claims about the warm start's steps. Importing them attaches them."""

from mvmatch._fast.warm_start.claims import detours, extension, folding, greedy, settling, sweep

__all__ = ["detours", "extension", "folding", "greedy", "settling", "sweep"]
