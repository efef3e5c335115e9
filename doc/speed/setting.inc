Measured on 2 cores of AMD EPYC, with Sage 9.5, GAP 4.12.1 and seed 0.
The other checkout is at commit fb149a3.
