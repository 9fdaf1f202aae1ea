"""The judges. They import only `core`, so they share no bug with what they judge."""
