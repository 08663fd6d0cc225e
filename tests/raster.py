"""Reads the pixels of a PNG of 8-bit grey, RGB or RGBA, as bcsg and rsvg-convert write them."""

import struct
import zlib


def paeth(left, above, corner):
    guess = left + above - corner
    return min((left, above, corner), key=lambda byte: abs(guess - byte))


PREDICTORS = (None, lambda left, above, corner: left, lambda left, above, corner: above,
              lambda left, above, corner: (left + above) // 2, paeth)


class Raster:
    def __init__(self, png):
        self.width, self.height, depth, kind, _, _, laced = struct.unpack_from(">IIBBBBB", png, 16)
        assert png[:4] == b"\x89PNG" and depth == 8 and kind in (0, 2, 6) and not laced
        self.channels = {0: 1, 2: 3, 6: 4}[kind]
        packed, at = b"", 8
        while at < len(png):
            length, name = struct.unpack_from(">I4s", png, at)
            packed += png[at + 8:at + 8 + length] if name == b"IDAT" else b""
            at += length + 12
        self.rows = list(self.unfilter(zlib.decompress(packed)))
        if kind == 0:
            self.channels = 3
            self.rows = [bytearray(grey for grey in row for _ in range(3)) for row in self.rows]

    def unfilter(self, data):
        back, stride = self.channels, self.width * self.channels
        above = bytes(back + stride)
        for at in range(0, len(data), stride + 1):
            row = bytearray(back) + data[at + 1:at + 1 + stride]
            if predict := PREDICTORS[data[at]]:
                for i in range(back, len(row)):
                    row[i] = (row[i] + predict(row[i - back], above[i], above[i - back])) & 255
            yield row[back:]
            above = row

    def pixel(self, column, row):
        """(red, green, blue, alpha)."""
        at = column * self.channels
        return (*self.rows[row][at:at + self.channels], 255)[:4]

    def at(self, view, x, y):
        """The pixel under a point of the form, where the page shows `view`: (x0, y0, x1, y1)."""
        x0, y0, x1, y1 = view
        return self.pixel(int((x - x0) / (x1 - x0) * self.width),
                          int((y1 - y) / (y1 - y0) * self.height))
