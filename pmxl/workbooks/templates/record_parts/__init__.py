"""What the templates that take a plant's records share."""
