"""Which part is at fault? `questions` puts the questions in order, and each has its own module."""
