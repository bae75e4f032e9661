"""What every part needs and no part owns: errors, arrays, units and typed text."""
