"""What the pages share. The way runs from `links` and `controls` through `views` to `show`."""
