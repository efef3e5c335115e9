"""The benchmark of sage_ffmat. Run ``sage -python -m benchmarks --help`` in a checkout."""
