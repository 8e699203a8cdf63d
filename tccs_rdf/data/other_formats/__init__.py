"""Stations in PlanPro and railML, read as the trees that CCS/TMS files of release 1.1.1 would give."""
