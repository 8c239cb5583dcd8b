"""Listening, and the addresses to tell people."""

import ipaddress
import socket
from urllib.parse import urlsplit

from examsmith.errors import InputError

_BACKLOG = 2048  # a whole room presses the button at once


def listen(host: str, port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise InputError(f"--port is {port}. Give a number from 1 to 65535, or 0 for any free port.")
    if not host.strip():  # which would mean every network
        raise InputError("--host is empty. Give 127.0.0.1 for this computer alone, or 0.0.0.0 for all its networks.")
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listener = socket.create_server((host, port), family=family, backlog=_BACKLOG)
    except (OSError, TypeError) as error:
        cause = str(getattr(error, "strerror", None) or error).partition(" (while")[0]
        raise InputError(
            f"Cannot listen on {host}, port {port} ({cause}). Choose another --port, or a --host of this computer."
        ) from error
    # Connections inherit it. Without it, a page's body waits 40 ms for the acknowledgement of its head.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def local_address(listener: socket.socket) -> str:
    """An address that works on this computer."""
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def is_loopback(address: str) -> bool:
    try:
        host = urlsplit(address).hostname or ""
        return host == "localhost" or ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False
