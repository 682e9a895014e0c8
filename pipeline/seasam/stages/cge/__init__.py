"""The CGE model of a project: its calibration, scenarios and figures."""
