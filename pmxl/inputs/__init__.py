"""Files and cells as typed lives and costs."""
