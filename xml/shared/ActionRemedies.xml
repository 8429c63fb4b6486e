          <Action label="Group Time Steps" call="group_time_steps" report="Apply Group Time Steps">
            Makes each time step of the Input a block.
          </Action>
          <Action label="Read All Specimens" call="read_all_specimens" report="All Specimens">
            Turns on All Specimens in the reader.
          </Action>
