namespace ExactSymId.Notation;

/// <summary>Reads lines that end in LF, CRLF or CR into one buffer, with a limit on their length.</summary>
internal sealed class LineReader(TextReader reader, string source)
{
    private char[] buffer = new char[1 << 16];

    /// <summary>The unread characters are those from <see cref="start"/> up to <see cref="end"/>.</summary>
    private int start;
    private int end;

    /// <summary>Whether the last line ended in CR, so that an LF after it belongs to the same break.</summary>
    private bool afterReturn;

    /// <summary>The number of the last line read, from 1.</summary>
    public int Number { get; private set; }

    /// <summary>The next line, which the call after it overwrites.</summary>
    public bool TryRead(out ReadOnlyMemory<char> line)
    {
        if (afterReturn && (start < end || Fill()) && buffer[start] == '\n')
        {
            start++;
        }

        (int length, char? ending) = FindLineEnd();
        if (ending == '\0')
        {
            throw new InvalidInputException(
                $"{source} is not a text file: line {Number + 1} holds a NUL character. "
                + $"Save the table as CSV or .npy, or give its {Setting.Encoding}.");
        }

        if (Number == int.MaxValue)
        {
            throw new LimitExceededException($"{source} has more lines than the limit of {int.MaxValue}.");
        }

        // Joined files carry a byte-order mark inside, and DOS ends a file with Ctrl-Z.
        line = buffer.AsMemory(start, length).TrimStart('\uFEFF').TrimEnd('\u001A');
        afterReturn = ending == '\r';
        start += ending is null ? length : length + 1;
        Number++;
        return ending is not null || length > 0;
    }

    /// <summary>The length of the next line, and the character that ends it, which is null at the end of the text.</summary>
    private (int Length, char? Ending) FindLineEnd()
    {
        int searched = 0;
        do
        {
            int found = buffer.AsSpan(start + searched, end - start - searched).IndexOfAny('\n', '\r', '\0');
            if (found >= 0)
            {
                return (searched + found, buffer[start + searched + found]);
            }

            searched = end - start;
        }
        while (Fill());

        return (searched, null);
    }

    /// <summary>Makes room after the unread characters, and reads more. False at the end of the text.</summary>
    private bool Fill()
    {
        Work.Checkpoint();
        if (start > 0)
        {
            buffer.AsSpan(start, end - start).CopyTo(buffer);
            end -= start;
            start = 0;
        }
        else if (end == Limits.LineLength)
        {
            throw new LimitExceededException($"Line {Number + 1} of {source} is longer than the limit of {Limits.LineLength} characters.");
        }
        else if (end == buffer.Length)
        {
            Array.Resize(ref buffer, 2 * end);
        }

        int count = reader.Read(buffer, end, buffer.Length - end);
        end += count;
        return count > 0;
    }
}
