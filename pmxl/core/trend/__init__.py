"""Whether the failures of machines that are only ever patched come faster as they age."""
