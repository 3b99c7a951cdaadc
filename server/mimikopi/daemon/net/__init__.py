"""Sockets, clients, their requests, and what they may reach."""
