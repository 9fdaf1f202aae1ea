"""Solvers that are called as libraries, each in a process of its own. `naming` opens one."""
