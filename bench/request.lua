-- Sends the body that follows "--" on wrk's command line, if any, and ends with a line of JSON.
local text

-- wrk would put the headers in another order on each run, and V8 would recompile a server's code for each.
function init(args)
  local body = args[1]
  wrk.headers["Content-Length"] = body and #body
  local lines = {}
  for name, value in pairs(wrk.headers) do
    lines[#lines + 1] = name .. ": " .. value .. "\r\n"
  end
  table.sort(lines)
  text = (body and "POST " or "GET ") .. wrk.path .. " HTTP/1.1\r\n" .. table.concat(lines) .. "\r\n" .. (body or "")
end

function request()
  return text
end

function done(summary, latency)
  local errors = summary.errors
  io.write(string.format(
    '{"requests":%d,"micros":%d,"p99":%d,"refused":%d,"failed":%d}\n',
    summary.requests, summary.duration, latency:percentile(99), errors.status,
    errors.connect + errors.read + errors.write + errors.timeout))
end
