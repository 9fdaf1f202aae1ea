"""What is tested, and how it is run. Nothing here knows which answer is right.

Every foreign process is kept on a `leash`. One that answers many requests is a `server`, and all
foreign Python runs in the one `python_host`. A solver is a `Solver` with a `Launcher`, and `naming`
chooses that. A data structure is a port, which is asked only what is legal in its `position`.
"""
