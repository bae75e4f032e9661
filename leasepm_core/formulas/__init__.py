"""The paper's model: its formulas put together as a `Model`, its search and its fee."""
