"""Runs a command in a pseudo-terminal of 100 by 30, relaying this process's input and output."""
import fcntl
import os
import select
import struct
import sys
import termios

pid, terminal = os.forkpty()
if pid == 0:
    fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("HHHH", 30, 100, 0, 0))
    os.execvp(sys.argv[1], sys.argv[1:])

sources = [terminal, 0]
while True:
    source = select.select(sources, [], [])[0][0]
    try:
        data = os.read(source, 65536)
    except OSError:
        data = b""
    if data:
        os.write(1 if source == terminal else terminal, data)
    elif source == terminal:
        break
    else:
        sources.remove(0)

status = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
sys.exit(status if status >= 0 else 128 - status)
