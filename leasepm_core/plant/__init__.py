"""The simulation, called the plant in the code: the physical line, played stop by stop."""
