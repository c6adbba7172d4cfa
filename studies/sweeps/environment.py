"""Settings that a process of ours must have before numpy starts."""

ENVIRONMENT = {
    # The matrices are small, so threads only compete with the other workers.
    "OPENBLAS_NUM_THREADS": "1",
    "OMP_NUM_THREADS": "1",
    "MKL_NUM_THREADS": "1",
    "PYDANTIC_DISABLE_PLUGINS": "__all__",  # the search for them reads every installed package
}
