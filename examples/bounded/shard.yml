name: bounded
version: 0.1.0
description: Number properties that stay within a range
