Measured on 2 cores of Intel(R) Xeon(R) Processor @ 2.00GHz, with Sage 10.8.13, GAP 4.16.1 and seed 0.
