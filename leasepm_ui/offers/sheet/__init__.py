"""What the term sheet says. `documents` sets it as a PDF or as HTML."""
