GapExitCode(1);;  # From here on, GAP fails unless the check below reaches its verdict.
BreakOnError := false;;

# Checks one ExactSymId threshold certificate, which stands at the end of this file. Needs GAP 4.12 and no package.
#     gap -q FILE        exits with 0 when the claim is confirmed, and with 1 otherwise
#
# The check is the body of one function, so its names are local and cannot clash with those of a package.
# It stands inside a string for two reasons: a syntax error can then be caught like any other error,
# and GAP cannot skip past one and run the later lines on their own, as it does with piped input.

QuitGap(CallFuncList(function(body)
  local outcome;
  outcome := CALL_WITH_CATCH(function() return ReadAsFunction(InputTextString(body))(); end, []);
  if outcome = [true, "confirmed"] then
    return 0;
  fi;
  Print("rejected: GAP could not follow the certificate\n");
  return 1;
end, ["""
THE CHECK
"""]));
