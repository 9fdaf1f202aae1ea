"""Watching an algorithm run on a small formula. Everything here listens, and steers nothing."""
