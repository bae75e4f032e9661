"""The simulation's compiled code. Times are working months, as `shifts.round_the_clock` gives.

`machine` plays one lease's stops from the random times of `draws`, and `schedule` says which PMs
are larger ones. Stops don't depend on the stock, so `stock` and `uptime` can each walk along them
afterwards. `records` keeps what happened in each lease, and `means` estimates the means of many
policies for one machine, on the `worlds` that doubt allows. `pools` adds a pooled fleet's credits.

Nothing here takes a value from outside this folder but as an argument, since `compiler` renews the
cache by the folder's contents. Only `layout` can be imported without loading numba.
"""
