"""Gates for which the order of failures matters (Prívara, 3.2.3.3).

`modules` cuts the dynamic parts out of the trees, and `machine` plays their rules. `chain` and `simulation` each give
the chances of a module's outputs, which `solving` turns into variables of the ordinary diagram.
"""
