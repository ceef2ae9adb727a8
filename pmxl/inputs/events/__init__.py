"""Small tables of events or graded inspections, as an EventLog."""
