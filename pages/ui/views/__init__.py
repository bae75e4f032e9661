"""The sections of the pages: controls, sentences, tables and charts for one result each."""
